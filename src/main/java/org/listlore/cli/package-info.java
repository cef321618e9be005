/**
 * The program: its commands, its configuration, and the wiring of everything else. Nothing outside
 * this package reads a setting or the environment.
 *
 * <p>Most runs are short, so each command loads only what it uses.
 */
@NullMarked
package org.listlore.cli;

import org.jspecify.annotations.NullMarked;
