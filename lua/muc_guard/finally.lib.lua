-- Calls `work` with the further arguments, and then `cleanup`, also after an error, which it passes on.

local traceback, xpcall = debug.traceback, xpcall;

local function finish(cleanup, ok, ...)
	cleanup();
	if not ok then error((...), 0); end
	return ...;
end

---@param cleanup fun()
---@param work function
return function (cleanup, work, ...)
	return finish(cleanup, xpcall(work, traceback, ...));
end;
