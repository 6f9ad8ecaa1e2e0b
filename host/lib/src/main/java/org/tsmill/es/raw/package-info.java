/**
 * Raw elementary streams, which have no time stamps. {@link org.tsmill.es.raw.ElementaryStream}
 * finds the codec, and derives each unit's times from the stream's own order and rate.
 */
package org.tsmill.es.raw;
