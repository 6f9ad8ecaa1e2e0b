/**
 * Says what is in a transport stream and what is wrong with it. Start at {@link
 * org.tsmill.analyze.Analyzer}.
 */
package org.tsmill.analyze;
