/** The query language, and the ranking of messages and threads. */
@NullMarked
package org.listlore.search;

import org.jspecify.annotations.NullMarked;
