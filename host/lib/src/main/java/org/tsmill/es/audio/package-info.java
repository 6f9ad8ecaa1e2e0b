/**
 * The audio codecs. Each gives the syntax of its frame header to the one {@link
 * org.tsmill.es.audio.AudioFramer}.
 */
package org.tsmill.es.audio;
