/**
 * A test case, and what is done with one that fails. Start at {@link Case}, a list of steps for one
 * engine. {@link FailureReporter} has a failing case made small by {@link Shrinker} and saved by
 * {@link CaseFile}. {@link CommandHistory} makes a case out of a job that was running.
 */
package org.tsmill.verify.cases;
