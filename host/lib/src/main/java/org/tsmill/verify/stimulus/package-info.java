/**
 * The cases of a regression. {@link DirectedPacketizer}, {@link DirectedDemux} and {@link
 * ParityCases} hold the directed ones. The constrained-random ones start at {@link RandomCases},
 * and follow from their seed and index alone.
 */
package org.tsmill.verify.stimulus;
