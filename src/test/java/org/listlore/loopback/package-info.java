/**
 * A Discord on the loopback interface, REST and gateway, that the real JDA logs in to. {@link
 * org.listlore.loopback.LoopbackDiscord} is the way in.
 */
package org.listlore.loopback;
