/**
 * The programs: {@link org.tsmill.cli.Main}, which finds and runs a command, and those that prepare
 * shell completion and the class data archive.
 */
package org.tsmill.cli;
