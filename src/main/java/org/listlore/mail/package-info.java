/** Mail as data: messages, who wrote which part of them, and how they form threads. */
@NullMarked
package org.listlore.mail;

import org.jspecify.annotations.NullMarked;
