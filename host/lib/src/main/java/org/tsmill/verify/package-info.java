/**
 * Holds a device against the reference, byte for byte. {@link org.tsmill.verify.Regression} does so
 * with cases of its own and with the user's files, and {@link org.tsmill.verify.VerifiedDevice}
 * while any job runs. docs/regress.md describes both.
 *
 * <p>Start at {@code Regression.run}. The internal packages build on each other in this order:
 * {@code lockstep} compares two engines, {@code cases} runs, shrinks and saves cases, and {@code
 * stimulus} and {@code coverage} make cases and measure them.
 */
package org.tsmill.verify;
