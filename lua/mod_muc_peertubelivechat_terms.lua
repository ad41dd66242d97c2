-- The name under which livechat's modules depend on mod_muc_terms.

local mod_muc_terms = module:depends "muc_terms";

get_muc_terms = mod_muc_terms.get_muc_terms;
set_muc_terms = mod_muc_terms.set_muc_terms;
