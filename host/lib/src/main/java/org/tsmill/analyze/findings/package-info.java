/**
 * What every check needs: the faults found so far, and the stream's time at which to place them.
 */
package org.tsmill.analyze.findings;
