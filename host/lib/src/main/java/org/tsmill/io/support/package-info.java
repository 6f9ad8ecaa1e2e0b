/**
 * The plumbing that the jobs share: files that appear whole, scratch files, helper threads, the
 * ffmpeg executable, and text that is safe to print.
 */
package org.tsmill.io.support;
