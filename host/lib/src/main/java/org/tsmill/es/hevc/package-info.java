/** HEVC in annex B: its parameter sets, profiles and slice headers. */
package org.tsmill.es.hevc;
