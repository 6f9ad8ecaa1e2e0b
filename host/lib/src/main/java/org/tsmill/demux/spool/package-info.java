/** Keeps each PID's data and stamps until the input has ended, on disk once they are many. */
package org.tsmill.demux.spool;
