/**
 * Records live sources into a {@link org.tsmill.record.Store}, at once or by a schedule. The entry
 * class is {@link org.tsmill.record.Recorder}, and docs/record.md has the rules.
 */
package org.tsmill.record;
