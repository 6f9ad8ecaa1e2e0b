/**
 * What elementary streams hold, as values: the {@link org.tsmill.codec.Codec}, the {@link
 * org.tsmill.codec.Format} that its headers give, and each {@link org.tsmill.codec.AccessUnit}.
 */
package org.tsmill.codec;
