/**
 * Functional coverage: which situations the cases have put an engine in. Start at {@link
 * EngineCoverage}, which watches the commands and the reference's output, and fills a row of {@link
 * Bins} for each kind of situation.
 */
package org.tsmill.verify.coverage;
