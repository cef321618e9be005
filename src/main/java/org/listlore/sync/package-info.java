/**
 * Keeps lists current from their folders or archive sites.
 *
 * <p>Each kind of source is a {@code Feed}, named in {@code Feeds}. A feed knows which files to ask
 * for; a {@code Visit} fetches, checks and imports them.
 */
@NullMarked
package org.listlore.sync;

import org.jspecify.annotations.NullMarked;
