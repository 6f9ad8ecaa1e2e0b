/** Reads {@code http://} and {@code https://}. */
package org.tsmill.io.net.http;
