/** The flags that several commands share, and the reading of their values. */
package org.tsmill.cli.flags;
