/** Decides what passes and under which numbers, and keeps the output's time. */
package org.tsmill.remux.plan;
