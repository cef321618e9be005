/**
 * Connects the bot to Discord: gateway events in, replies out. Everything that is particular to
 * Discord is here, including its limits, its Markdown and its ways of failing.
 */
@NullMarked
package org.listlore.discord;

import org.jspecify.annotations.NullMarked;
