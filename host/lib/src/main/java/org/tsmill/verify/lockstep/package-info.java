/**
 * Runs an engine in step with the reference, and explains the first difference in the terms of the
 * standard and the contract. Start at {@link Lockstep}: it gives a {@link Finding}, which an {@link
 * OutputExplainer} has put into words.
 */
package org.tsmill.verify.lockstep;
