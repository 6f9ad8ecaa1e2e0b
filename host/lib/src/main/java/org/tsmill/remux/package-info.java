/** Reshapes, merges and edits transport streams. Start at {@link org.tsmill.remux.Remux}. */
package org.tsmill.remux;
