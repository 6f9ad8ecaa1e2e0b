/**
 * The files that hold a stream whose PES data no other tool would open as it is: Ogg, WAV and plain
 * KLV.
 */
package org.tsmill.es.file;
