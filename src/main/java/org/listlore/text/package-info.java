/** Mail text as a reader takes it: each person's part of a message, in sentences and code. */
@NullMarked
package org.listlore.text;

import org.jspecify.annotations.NullMarked;
