/**
 * The table of codecs, and the two ways to a stream's codec: {@link org.tsmill.es.StreamKind} goes
 * by a PMT, and {@link org.tsmill.es.Probe} by content. Each codec's own package has its framer.
 */
package org.tsmill.es;
