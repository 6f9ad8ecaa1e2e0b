/** The remux that takes one program apart into access units, edits it and schedules it anew. */
package org.tsmill.remux.edit;
