/**
 * What people see: the commands, the replies that they give, alerts, and the terminal that shows
 * them. Nothing here knows Discord's API. {@link org.listlore.chat.Bot} is the way in.
 */
@NullMarked
package org.listlore.chat;

import org.jspecify.annotations.NullMarked;
