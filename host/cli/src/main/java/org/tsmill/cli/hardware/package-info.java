/** The commands that list, test and simulate devices. */
package org.tsmill.cli.hardware;
