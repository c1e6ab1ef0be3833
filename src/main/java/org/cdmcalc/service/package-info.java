/**
 * The local HTTP service. It reads requests and writes replies, and no other package sees Jersey or
 * Grizzly.
 */
package org.cdmcalc.service;
