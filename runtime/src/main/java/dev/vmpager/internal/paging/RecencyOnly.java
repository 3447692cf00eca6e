package dev.vmpager.internal.paging;

/**
 * Marks a policy that cares only about the order of each page's last hit, and not about the time. Of a batch of hits, it
 * is told just those.
 */
public interface RecencyOnly {}
