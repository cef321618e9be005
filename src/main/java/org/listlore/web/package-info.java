/**
 * What {@code serve} offers over HTTP: the read-only reader, health checks and metrics.
 *
 * <p>Pages are rendered on the server from the templates in src/main/jte, which escape every value.
 * They run no script and load nothing from elsewhere.
 */
@NullMarked
package org.listlore.web;

import org.jspecify.annotations.NullMarked;
