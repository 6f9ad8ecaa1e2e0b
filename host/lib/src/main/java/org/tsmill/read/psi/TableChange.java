package org.tsmill.read.psi;

import org.tsmill.si.Table;

/**
 * A section has brought news.
 *
 * @param part what that section holds: a PMT, or a part of the PAT, CAT or SDT
 */
public record TableChange(int pid, Table part) {}
