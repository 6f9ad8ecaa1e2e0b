/**
 * Where jobs read and write: a {@link org.tsmill.io.Source} in, a {@link org.tsmill.io.Sink} out, a
 * {@link org.tsmill.io.Url} for either, and a {@link org.tsmill.io.Stopper} to end a job in order.
 * docs/network.md has the rules.
 */
package org.tsmill.io;
