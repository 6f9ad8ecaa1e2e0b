/**
 * What all codecs share. A {@link org.tsmill.es.frame.Framer} finds the frames in bytes that are
 * pushed to it, and a {@link org.tsmill.es.frame.CodecRules} says how a codec is carried.
 */
package org.tsmill.es.frame;
