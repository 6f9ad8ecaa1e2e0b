/** H.264 in annex B: its parameter sets, slice headers and order counts. */
package org.tsmill.es.h264;
