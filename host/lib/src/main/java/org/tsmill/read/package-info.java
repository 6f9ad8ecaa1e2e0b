/**
 * Reads a transport stream from any source on any device. Start at {@link
 * org.tsmill.read.TsReader}.
 */
package org.tsmill.read;
