/**
 * The last step: chooses where each stream starts so that all are in lip sync, and writes the
 * files.
 */
package org.tsmill.demux.cut;
