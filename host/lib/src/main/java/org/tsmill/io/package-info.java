/**
 * Where jobs read and write: a {@link org.tsmill.io.Source} or a {@link org.tsmill.io.Url} to read
 * from. docs/network.md has the rules.
 */
package org.tsmill.io;
