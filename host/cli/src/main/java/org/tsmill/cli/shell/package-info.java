/**
 * How a command meets the shell that runs it: standard streams, progress, signals and the exit
 * status.
 */
package org.tsmill.cli.shell;
