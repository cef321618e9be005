/** What the archive has to say: passages, how far to trust them, and summaries of threads. */
@NullMarked
package org.listlore.answer;

import org.jspecify.annotations.NullMarked;
