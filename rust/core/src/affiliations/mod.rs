//! Versioned affiliation lists (XEP-0463).
