/**
 * The T-STD: runs each stream through its decoder's buffers, and checks its time stamps. It shares
 * no logic and no figures with the scheduler, whose work it judges.
 */
package org.tsmill.analyze.buffers;
