/** The SQLite database: the only source of truth for the mail and for what users set. */
@NullMarked
package org.listlore.store;

import org.jspecify.annotations.NullMarked;
