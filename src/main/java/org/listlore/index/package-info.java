/**
 * The Lucene indexes, which are derived from the store and catch up with it: one of words and one
 * of vectors. Others see only {@link org.listlore.index.Index}, in the project's own types.
 */
@NullMarked
package org.listlore.index;

import org.jspecify.annotations.NullMarked;
