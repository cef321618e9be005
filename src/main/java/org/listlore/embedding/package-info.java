/** Text to vector, with a model that ships inside the jar. */
@NullMarked
package org.listlore.embedding;

import org.jspecify.annotations.NullMarked;
