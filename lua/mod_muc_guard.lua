-- Enables all of muc-guard.

for _, name in ipairs {
	"muc_limits";
	"muc_slow_mode";
	"muc_terms";
	"muc_affiliations_versioning";
	"muc_msg_moderate";
} do
	module:depends(name);
end
