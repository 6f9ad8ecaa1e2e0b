/** The first step: sorts packets by PID, follows the tables and counts damage. */
package org.tsmill.demux.sort;
