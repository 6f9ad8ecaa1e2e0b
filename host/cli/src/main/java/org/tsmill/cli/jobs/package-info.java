/**
 * The commands that run one job over streams. Each reads its flags, calls the library and prints
 * the report.
 */
package org.tsmill.cli.jobs;
