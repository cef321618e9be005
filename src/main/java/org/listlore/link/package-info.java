/** Links from messages to their pages on archive sites, built when shown, and back again. */
@NullMarked
package org.listlore.link;

import org.jspecify.annotations.NullMarked;
