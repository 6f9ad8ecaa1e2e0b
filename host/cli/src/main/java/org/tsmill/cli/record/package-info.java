/** {@code tsmill record} and its verbs. */
package org.tsmill.cli.record;
