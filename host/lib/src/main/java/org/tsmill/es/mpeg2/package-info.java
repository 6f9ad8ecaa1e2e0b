/** MPEG-1 and MPEG-2 video, as far as its sequence and picture headers. */
package org.tsmill.es.mpeg2;
