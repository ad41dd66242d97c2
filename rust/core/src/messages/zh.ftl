### Chinese (Simplified). Machine-made from en.ftl, and not reviewed by a native speaker.

duration-days = { $count } 天
duration-hours = { $count } 小时
duration-minutes = { $count } 分钟
duration-seconds = { $count } 秒

value-refused = 应填写：{ $expected }
value-refused-in-lower-case = 应填写：{ $expected }
expected-choice = { $others } 或 { $last }
expected-count = { $min } 到 { $max } 之间的整数
expected-count-from = 不小于 { $min } 的整数
expected-min-for-minutes = "min" 来表示分钟，因为 "m" 也可能指月
expected-number = { $min } 到 { $max } 之间的数字
expected-number-without-comma = { $min } 到 { $max } 之间的数字，用小数点，不要用逗号
expected-period = 秒数，或 "2 minutes" 这样的时长
expected-period-within = { $min } 到 { $max } 秒之间的时长
expected-whole-seconds = 不小于 0 的整数秒数

choice-off = 关闭
choice-on = 开启
setting-confirmation = { $title }：{ $summary }

stanza-too-deep = 元素最多只能嵌套 { $depth } 层
stanza-only-forgery = 只有房间本身可以发送此内容
join-without-nickname = 需要填写昵称

invitation-from-banned = 你已被此房间封禁
invitation-from-outside = 请先加入此房间，再邀请他人
invitation-reason-too-long = 原因太长：上限为 { $limit } 字节

voice-request-repeated = 主持人已收到你的发言权申请
voice-request-too-many = 申请发言权的人太多，请稍后再试

retraction-fallback = /me 撤回了一条消息

limit-overactive = 房间当前过于繁忙，请稍后再试
limit-too-fast = 你发送得太快了，请稍等再试
limit-lookups = 对此参与者的查询太多，请稍后再试
limit-invitations = 邀请太多，请稍后再试
limit-still-waiting = 你仍在等待进入此房间
limit-silenced-meanwhile = 你的消息未发出，因为在它等待发送期间你失去了发言权
limit-purged-meanwhile = 你的消息在等待发送期间被主持人删除了
limit-line-full = 此房间排队的人太多，请稍后再试

limit-nickname-characters = 昵称太长：上限为 { $limit } 个字符
limit-nickname-bytes = 昵称太长：上限为 { $limit } 字节
limit-message-bytes = 消息太长：上限为 { $limit } 字节
limit-message-lines = 消息太长：上限为 { $limit } 行
limit-message-payload = 消息太长：文字以外的内容上限为 { $limit } 字节
limit-status-bytes = 状态太长：上限为 { $limit } 字节
limit-status-lines = 状态太长：上限为 { $limit } 行
limit-status-payload = 状态太长：文字以外的内容上限为 { $limit } 字节

rate-title = 速率
rate-help = 设置房间的速率：每秒事件数，或 "default"
rate-label = 每秒消息数
rate-description-room = 所有访客合计，最高 { $max }。留空则使用服务器的默认值 { $default }。
rate-description-account = 每位访客单独计算，最高 { $max }。留空则使用服务器的默认值 { $default }。
rate-summary-room-own = 所有访客合计每秒 { $rate } 条；房间使用自定义值
rate-summary-room-default = 所有访客合计每秒 { $rate } 条；房间使用默认值
rate-summary-account-own = 每位访客每秒 { $rate } 条；房间使用自定义值
rate-summary-account-default = 每位访客每秒 { $rate } 条；房间使用默认值

slow-mode-too-soon = 慢速模式下每 { $seconds } 秒只能发一条消息。请在 { $left } 秒后再试。

slow-mode-title = 慢速模式
slow-mode-help = 设置慢速模式：秒数、 "2 minutes" 这样的时长、 0 表示关闭，或 "default"
slow-mode-disco-label = 消息间隔秒数
slow-mode-label = 慢速模式（秒）
slow-mode-description =
    每位用户在两条消息之间需等待的秒数，最多 { $max }，也可填 2m 这样的时长。{ $floor ->
        [0] 填 0 表示关闭。
       *[other] 此服务器要求至少 { $floor } 秒。
    }
slow-mode-no-duration =
    房间的慢速模式现已设为 0，因为这不是时长：
    { $quote }
    请输入整数秒数，或 2m 或 1h 30m 这样的时长。
slow-mode-summary-own =
    { $seconds ->
        [0] 未启用；房间使用自定义值
       *[other] 当前为 { $seconds } 秒；房间使用自定义值
    }
slow-mode-summary-default =
    { $seconds ->
        [0] 未启用；房间使用默认值
       *[other] 当前为 { $seconds } 秒；房间使用默认值
    }

terms-title = 使用条款
terms-help = 设置并公布使用条款；填 "" 则清空
terms-label = 使用条款
terms-description = 向每位加入者显示。最多 { $limit } 字节。
terms-not-text = 使用条款必须是字符串
terms-too-long = 使用条款长 { $bytes } 字节，而上限为 { $limit } 字节
terms-summary = { $bytes } 字节
terms-summary-none = 未单独设置
terms-set = 使用条款已设置
terms-cleared = 使用条款已清空
terms-unchanged = 使用条款没有变化

audience-title = 观众
audience-help = 参与者超过此人数时隐藏未发言的访客；填 0 表示从不隐藏，或填 "default"
audience-label = 参与者超过此人数时隐藏未发言的访客
audience-description = 访客发出第一条消息后才会显示。填 0 表示关闭。如果房间仅限成员，或向所有人显示地址，则此项无效。
audience-summary = 参与者超过 { $occupants } 人时隐藏未发言的访客
audience-summary-off = 显示所有人

premoderation-title = 先审后发
premoderation-help = 选择哪些消息需要审核： "off" 、 "submissions" 或 "unaffiliated"
premoderation-label = 消息经主持人批准后才发布
premoderation-description = 只有限制发言的房间才有可提交消息的旁听者，且其客户端须支持此功能
premoderation-off = 关闭
premoderation-submissions = 旁听者提交的消息
premoderation-unaffiliated = 未被授予发言权的非成员的所有消息

shield-mode-title = 护盾
shield-mode-help = 限制新人发言： "on" 、 "off" ，或用 "auto" 仅在遭刷屏攻击时限制
shield-mode-label = 防刷屏攻击护盾
shield-mode-description = 护盾开启时，常客照常聊天；新人可以阅读，但发言需经批准
shield-mode-off = 关闭
shield-mode-auto = 遭刷屏攻击时开启
shield-mode-on = 始终开启

spam-filter-title = 垃圾消息过滤器
spam-filter-help = 新人的消息与主持人删除过的内容相似时，转入待审： "on" 或 "off"
spam-filter-label = 垃圾消息过滤器
spam-filter-description = 从主持人删除的内容中学习，并将新人的同类消息转入待审

links-title = 新人的链接
links-help = 选择放行新人的哪些链接： "allow" 全部放行， "familiar" 只放行常客使用的网站， "hold" 全不放行
links-label = 新人的链接和图片
links-description = 未放行的会转入待审
links-allow = 全部放行
links-familiar = 放行常用网站的链接
links-hold = 全不放行

words-title = 屏蔽词
words-help = 用此列表替换房间的屏蔽词，各项用逗号分隔
words-description = 每行一项：词语、短语、 tea* （星号匹配任意字母）、网站、 /正则表达式/ ，或用 !词语 表示例外
words-summary = { $count } 项
words-too-many = 列表最多 { $entries } 项、{ $bytes } 字节。
words-entry-too-long = 此项超过 { $limit } 个字符，或含有控制字符。请用逗号分隔各项。
words-entry-empty = 此项会匹配任何文字，或什么都匹配不到：
words-expression-malformed = 这不是有效的正则表达式（{ $why }）：
words-expressions-too-large = 展开所有重复后，正则表达式合计最多 { $limit } 个字符。请把其中一些改用词语和 * 表示。
words-classes-too-wide = 正则表达式中最多只能有 { $limit } 个几乎涵盖所有字符的字符类，如 \p{"{L}"} 或 [\s\S] 等。请把其中一些改用 . 或 \w 表示。
words-action-title = 含屏蔽词的消息
words-action-help = 选择如何处理含屏蔽词的消息： "refuse" 或 "hold"
words-action-label = 含屏蔽词的消息
words-action-description = 私信、昵称和状态无法等待审核，一律拒绝
words-action-refuse = 拒绝
words-action-hold = 转入待审
protection-title = 主持人昵称保护
protection-help = 禁止访客使用可冒充主持人的昵称： "on" 或 "off"
protection-label = 保护主持人的昵称
protection-description = 访客不能使用可冒充主持人的昵称，即使该主持人不在房间

switch-editors-title = 谁可更改设置
switch-editors-help = 选择谁可以用 !mod 设置慢速模式、队列和护盾： "moderators" 或 "owners"
switch-editors-label = 谁可以用 !mod 更改设置
switch-editors-description = 例如慢速模式和审核队列
switch-editors-moderators = 主持人
switch-editors-owners = 仅所有者

reports-setting-title = 举报
reports-help = 允许参与者向主持人举报消息： "on" 或 "off"
reports-label = 接受举报
reports-description = 任何人都可以用 !report 回复消息来举报。三位老用户举报即可将一名新人禁言。

link-title = 主持人房间
link-help = 填写地址，将此房间关联到一个仅限成员的房间；填 "none" 表示不关联，或填 "default"
link-description =
    本服务上一个仅限成员的房间的地址，你也必须是它的所有者。它的成员即可在那里管理此房间。{ $defaults ->
        [0] 留空表示不关联。
       *[other] 留空则使用服务器指定的房间，输入 none 表示不关联。
    }
link-malformed = 这不是房间地址。
link-other-service = 必须是同一服务上的房间。
link-of-moderators-room = 主持人房间不能再有自己的主持人房间。
link-needs-owner = 你也必须是该房间的所有者。
link-needs-members-only = 该房间必须是仅限成员的永久房间。
link-to-linked-room = 该房间已有自己的主持人房间。
link-full = 该房间关联的房间数已达上限。
link-ended = { $room } 已不再关联其主持人房间 { $moderators_room } ，因为后者已被解散或不再仅限成员。
link-reserved = 只有服务器管理员可以创建此房间

in-room = 在 { $room } 中：
digest-held = 已转入待审。{ queue-how-to }
digest-goes-on = ……另有 { $count } 项。输入 !queue 、 !mod reports 或 !mod log 查看。
link-missing = { $room } 未关联到此主持人房间。
linked-none = 还没有房间关联到此房间。
linked-room-unknown = 没有叫这个名称的关联房间。已关联的有：
linked-which-room = 未执行任何操作。请指明房间，例如 { $example }
linked-name-unknown = 关联房间中没有叫这个昵称且适用此操作的人。
linked-nothing-waits = 关联房间中没有待处理的内容。
linked-help = 在这里，命令会根据所回复的消息、ID 或昵称来确定房间。否则请像 !mod in lobby slow 10 这样指明房间。不指明房间时， block 和 unblock 对所有房间生效。已关联的有：
reply-to-no-post = 未执行任何操作：那条消息不涉及任何人。请像 @Eve 这样指明对象。
reply-or-id = 未执行任何操作：你回复的是消息 { $id }，却指定了其他消息。请把原因写在 ID 后面。

report-thanks = 谢谢。只有主持人能看到你的举报。举报对象：
report-how-to = 未提交举报。请用 !report 加原因回复某条消息，或输入 !report 加昵称和原因。
report-misplaced = 未提交举报，也未发送消息： !report 必须位于消息开头。
report-unclear = 未提交举报：这可能指多个人。请用 !report 回复对方的消息。
report-reply-or-name = 未提交举报：这可能指那条消息，也可能指其他人。请在昵称前加 @ 或在原因前加 -- 来区分。
report-author-unknown = 未提交举报：房间无法确定那条消息的发送者。请输入 !report 加对方的昵称，不要带引用。
report-unknown = 房间中查不到使用该 ID 的人。
report-of-oneself = 你不能举报自己。
report-from-outside = 请先加入此房间，再举报其中的人。
report-while-timed-out = 禁言期间不能举报他人。
report-malformed = 举报需要一个 <occupant-id/> 和一个带原因的 <report/>
report-too-fast = 举报太多，请稍后再试
report-full = 等待主持人处理的举报太多。请稍后再试。
report-reason-spam = 垃圾消息
report-reason-abuse = 辱骂骚扰
case-heading = { $handle } 在 { $ago }前被举报。
case-line = { $handle } 被举报：
case-latest-message = 此人的最新消息：
case-reports = 举报数：{ $count }
case-someone = 某人
case-has-silenced = 此人已因这些举报被禁言。
case-how-to = 请照常处理，例如使用 !mod timeout { $handle } 命令，或输入 !mod dismiss { $handle }
reports-wait = 被举报并等待主持人处理：{ $count } 人。输入 !mod reports 查看。
take-down = 这位新人被多次举报，已禁言 { $duration }。如需全部撤销，请输入 !mod dismiss { $handle }
take-down-begun = 其消息将转入队列。
take-down-impossible = 其消息仍留在房间中，因为{ $why }。
take-down-busy = 其消息仍留在房间中，因为之前的清除仍在进行。
take-down-full = 多人举报了 { $handle } ，但此房间的禁言数已达上限。
take-down-reason = 被多人举报，等待主持人处理

queue-disabled = 此房间不接受消息送审
queue-stopped = 当前没有主持人在场审核你的消息
queue-unattended = 这里的消息需经主持人批准，但当前没有主持人在场。请稍后再试。
queue-has-voice = 你有发言权：直接发送消息即可，无需送审
queue-muted = 你当前无权在此聊天中发言
queue-no-text = 这里的消息需经主持人批准，因此只能发送含文字的消息
queue-needs-body = 送审的消息必须有正文（body）
queue-bad-markup = 应有一个 <x/> 元素：要么为空，要么带有类型为 'cancel' 的 action 和一个 id
queue-not-well-formed = 此消息格式不正确
queue-too-large = 此消息太大，无法转入待审
queue-account-full = 你的待审消息太多。请稍后再试。
queue-too-many-cancellations = 你取消的消息太多。请稍后再试。
queue-too-many-copies = 已有许多类似的消息在等待主持人审核。请用自己的话来说。
queue-room-full = 此房间的待审消息太多。请稍后再试。
queue-component-full = 此服务器的待审消息太多。请稍后再试。
queue-storage = 无法保存审核队列。请稍后再试。
queue-nothing-to-retract = 你在这里没有可撤回的近期消息。更早的消息可由主持人删除。
queue-filtered = 房间的另一个过滤器拒绝了此消息
queue-missing = 这需要主持人批准，但此服务器没有审核队列

queue-pending = 你的消息正在等待主持人审核。
queue-outcome =
    { $outcome ->
        [accepted] 你的消息已获批准。
        [rejected] 你的消息已被拒绝。
        [cancelled] 你的消息已取消。
        [replaced] 你的消息已被更正后的版本替换。
       *[error] 你的消息未发布。{ $cause }
    }
queue-moderator-says = 主持人说：
queue-may-have-gone-out = 它可能在服务器停止前已发到房间。
ended-expired = 没有主持人及时处理。
ended-unattended = 负责审核消息的主持人都已离开。
ended-removed = 发送者已被移出房间。
ended-disabled = 审核已关闭。
ended-destroyed = 房间已解散。
ended-refused = 房间的另一个过滤器拒绝了它。
ended-displaced = 新人的待审消息太多。

queue-waits = 消息 { $id } 等待审核。请输入 !accept { $id } 或 !reject { $id } [原因]
queue-how-to = 输入 !accept ID 批准，输入 !reject ID [原因] 拒绝，或输入 !queue ID 查看全文。
queue-summary =
    { $count ->
        [0] 没有待审消息。
       *[other] 有 { $count } 条消息等待审核。{ queue-how-to }
    }
queue-digest = 又有 { $count } 条消息等待审核： { $ids } 。{ queue-how-to }ID 也可以写成范围，或用 all 表示全部。
queue-line =
    { $id }{ $extras ->
        [0] {""}
       *[other] {" "}（不只有文字）
    }{ $doubts ->
        [0] {""}
       *[other] {" "}（可能已发布）
    }{ $sent ->
        [1] {""}
       *[other] {" "}（发送了 { $sent } 次）
    } 来自 { $nick }：{ $text }
queue-also-carries = 它还包含：
queue-copies = 其他新人发来的副本：{ $count } 条。
queue-copies-follow =
    { $outcome ->
        [accepted] 副本：{ $count } 条。文字相同的一并发布，其余的等待审核。
       *[rejected] 一并拒绝的副本：{ $count } 条。
    }
queue-accepted-before-crash = 它在服务器崩溃前刚获批准，可能已经发布。
payload-body = 另一段正文：{ $words }
payload-correction = 对消息的更正：{ $words }
payload-attachment = 附件：{ $words }
payload-formatted = 带格式的文字：{ $words }
payload-encrypted = 加密内容：{ $words }
payload-other = { $name }：{ $words }
queue-settled =
    { $count ->
        [1] { $outcome ->
            [accepted] 消息 { $ids } 已批准。
            [rejected] 消息 { $ids } 已拒绝。
            [cancelled] 消息 { $ids } 已取消。
            [replaced] 消息 { $ids } 已被更正后的版本替换。
           *[error] 消息 { $ids } 未发布。{ $cause }
        }
       *[other] { $outcome ->
            [accepted] 消息 { $ids } 均已批准。
            [rejected] 消息 { $ids } 均已拒绝。
            [cancelled] 消息 { $ids } 均已取消。
           *[error] 消息 { $ids } 均未发布。{ $cause }
        }
    }
batch-decided =
    { $outcome ->
        [accepted] { $count ->
            [0] 没有批准任何消息。
            [1] 消息 { $ids } 已批准。
           *[other] 已批准 { $count } 条消息：{ $ids }。
        }
       *[rejected] { $count ->
            [0] 没有拒绝任何消息。
            [1] 消息 { $ids } 已拒绝。
           *[other] 已拒绝 { $count } 条消息：{ $ids }。
        }
    }
batch-gone = 不在队列中：{ $ids }。
batch-failed =
    { $outcome ->
        [accepted] 未能批准：{ $id }。{ $why }
       *[rejected] 未能拒绝：{ $id }。{ $why }
    }
batch-failed-too =
    { $outcome ->
        [accepted] 同样未能批准：{ $ids }。
       *[rejected] 同样未能拒绝：{ $ids }。
    }
queue-not-moderator = 只有此房间内的主持人才能使用其审核队列
queue-not-found = 这里没有这条待审消息。它可能已被处理、取消或已失效。
queue-nothing-seen = 通知过你的消息都不在队列中。输入 !queue 查看当前的待审消息。
queue-nickname-taken = 发送者已离开，其昵称已被他人使用。输入 !accept { $id } anyway 可用另一个昵称发布。
queue-may-be-published = 此消息可能在服务器崩溃前已发布。如果房间里没有它，请输入 !accept { $id } anyway 来发布，否则请拒绝它。
queue-edited = 待审消息不能编辑。请原样批准，或者拒绝。
queue-busy = 之前对多条消息的处理仍在进行。请稍等再试。
queue-needs-ids = 请输入 !accept ID 、 !reject ID 原因 或 !queue
queue-too-many-ids = ID 太多。请使用 4-90 这样的范围。
queue-reason-narrows = 未执行任何操作：无论后面写什么，这都会处理所有这些消息。请列出你要处理的 ID，或在原因前加一个英文冒号。
queue-bad-range = ID 请写成 1 2 3 这样；范围不带空格，较小的 ID 在前，如 4-90
queue-bad-action = 操作必须是 'accept' 或 'reject'
queue-decide-needs-id = <decide/> 需要 id
queue-bad-page = 分页时请在 <max/> 中填数字，在 <after/> 中填 ID

review-title = 审核待审消息
review-form-title = 消息 { $id }（{ $count } 条待审）
review-decision = 处理方式
review-skip = 稍后处理
review-accept = 批准
review-reject = 拒绝
review-accept-anyway = 仍然批准
review-reason = 原因（发送者可见）
review-ids = 改为处理这些消息，如 4-90 或 all
review-left = 待审消息：{ $count } 条
review-bad-action = 操作必须是 execute 、 next 、 complete 或 cancel
review-needs-id = 表单必须返回其 id 字段

held-by-shield = 它来自新人，且当时护盾已开启，或刚有多人发送了相同内容。
held-by-spam-text = 垃圾消息过滤器将它转入待审：它与主持人删除过的一段文字非常相似。
held-by-spam-model = 垃圾消息过滤器将它转入待审：它的措辞更像被删除的消息，而不像平常的聊天。
held-by-link = 它来自新人，且含有这里不允许新人链接的网站。
held-by-attachment = 它来自新人，且含有图片或文件。
held-by-invitation = 它来自新人，且邀请他人加入别的聊天。
held-by-reports = 它因被多次举报而撤下。批准后会重新发布，而 !mod dismiss 还会解除发送者的禁言。
held-by-word = 它含有屏蔽词。

spam-refused = 这看起来像垃圾消息，而只有发到房间的消息才能等待主持人审核。
links-refused = 你是这里的新人，这类链接或文件只能发到房间，并需经主持人批准。
words-refused = 内容含有此房间的屏蔽词。
words-nickname-refused = 此昵称含有此房间的屏蔽词。请换一个。
protection-refused = 此昵称与主持人的昵称太相似。请换一个。

shield-repeated = 刚有多位新人发送了相同内容。请用自己的话来说，或一分钟后再试。
shield-nickname = 此房间的护盾开启期间，请使用你在这里已有的昵称。
shield-raid = 此房间正在抵御刷屏攻击，新人暂时只能阅读。请在 { $left }后再试。
shield-on = 此房间的护盾已开启，在主持人关闭它之前，新人只能阅读。
shield-up-by-setting = 护盾已手动开启。常客照常聊天，新人发言需经批准。护盾将保持开启，直到被关闭。
shield-up =
    { $cause ->
        [text] 护盾已开启：多位新人发送了几乎相同的文字。
        [link] 护盾已开启：多位新人发送了相同的链接。
        [site] 护盾已开启：多位新人发送了同一网站的链接。
        [mentions] 护盾已开启：多位新人提及了大量参与者。
       *[sanctions] 护盾已开启：主持人刚处罚了多位新人。
    }常客照常聊天，新人发言需经批准。平静 { $quiet }后护盾会自动关闭。
shield-down = 护盾已关闭，共持续 { $lasted }。转入待审：{ $held }。已拦截：{ $stopped }。待批量封禁的账号：{ $suspects }。

not-in-room = 你当前未连接到此聊天
nickname-reserved = 此昵称已被保留
room-failed = 房间未能处理此请求
room-gone = 此房间在你排队期间已关闭
service-stopping = 服务正在停止，请稍后再试
mention = { $nick }: { $text }
signed = 来自 { $by }
signed-with-reason = 来自 { $by }：{ $reason }
list-goes-on = ……另有 { $count } 项。

timeout-explanation = 你已被主持人禁言。{ $left }后可再次发言。
timeout-by-reports = 你被多人举报。主持人处理后，或 { $left }后，你可再次发言。
network-timed-out = 主持人禁言了你所在网络的一位匿名观众。请登录，或在 { $left }后再发言。
network-banned = 主持人封禁了你所在网络的一位匿名观众。请登录，或稍后再试。
network-too = 这对同一网络的其他匿名观众也生效，最长一天。
timeout-ended = 主持人已解除你的禁言。
warning = 主持人向你发出了警告。

rank-needs-moderator = 只有主持人可以这样做。
rank-needs-admin = 只有管理员或所有者可以这样做。
rank-needs-owner = 此房间只有所有者可以更改设置。
rank-too-high = 你不能对同级或更高级别的人执行操作。
request-too-large = 该请求太大。
room-unknown = 没有这个房间。
command-unknown = 没有这个命令。输入 !mod help 查看帮助。
command-not-loaded = 服务器未加载 { $module } 模块。
command-twice = 未执行任何操作。每条消息只能包含一个命令。
command-misplaced = 未执行任何操作，也未发送消息：命令必须位于消息开头。如需向房间展示命令，请用 `反引号` 括起来。
command-syntax = 请输入 { $syntax }
command-not-allowed = 房间不允许此操作。
command-not-allowed-for = 房间不允许对以下对象执行此操作：
command-unsaved = 已生效，但未能保存。重启后可能失效。
jobs-full = 之前的清除仍在进行。请稍后再试。
argument-too-many = 此命令不接受这么多参数。
argument-not-taken = 此命令不接受 { $name } 参数。
duration-unreadable = 时长须在 1s 到 { $days }d 之间，如 30s 、 10m 或 2h 等，并紧跟在昵称后面。如果那是原因，请加上 -- 再写原因。
duration-needs-unit = 未执行任何操作。请像 2h 或 7d 这样给时长加上单位。
duration-not-taken = 此命令不接受时长。如果那是原因，请加上 -- 再写原因。
count-unreadable = 数量须是 1 到 { $most } 之间的整数，用阿拉伯数字书写。如果那是原因，请加上 -- 再写原因。

name-missing = 请指定一个人。
name-unknown = 在场的人、最近离开的人和有待审消息的人中，都没有这个昵称。
name-not-among = 此操作不适用于你指定或回复的人，或只适用于其中一部分。
name-similar = 如果你指的是其中之一，请用代号代替昵称。
name-ambiguous =
    { $count ->
        [1] 未执行任何操作：这有两种理解，或可能指已离开的人。如果你指的是此账号，请用它的代号代替昵称。
       *[other] 未执行任何操作：有 { $count } 个账号符合。请改用代号。
    }
name-or-reason = 未执行任何操作：原因以某人的昵称开头。请在每个要指定的昵称前加 @ 符号，或使用代号；也可以加上 -- 再写原因。
name-after-duration = 未执行任何操作。请把所有昵称写在最前面。
name-too-many =
    { $most ->
        [1] 此命令只接受一个昵称。
       *[other] 一个命令最多接受 { $most } 个昵称。
    }
name-is-here = { $handle } 在房间中：
name-is-waiting = { $handle } 发送了待审消息 { $id }：
name-was-reported = { $handle } 被举报：
name-was-seen = { $handle } 在 { $ago }前用过此昵称：
name-was-noted = { $handle } 以前用过此昵称：
name-is-address = 该地址本身：
name-is-domain = 整个域名：
reply-unknown = 未执行任何操作：房间无法确定那条消息的发送者。请像 @Eve 这样指明对象。
reply-uncertain = 未执行任何操作：房间不能肯定那条消息的发送者是谁。如果你指的是其中之一，请使用代号。
reply-or-name = 未执行任何操作：这可能指消息的发送者，也可能指其他人。请用代号或 @昵称 指明，或加上 -- 再写原因。
address-needs-admin = 只有管理员可以按地址指定某人。
address-malformed = 这不是地址。单个账号写成 name@example.com 的形式，整个域名写成 *@example.com 的形式。
address-no-domains = 只有 ban 、 unban 和 purge 可用于整个域名。
domain-confirm = 尚未执行任何操作：这会影响 { $regulars } 位常客和 { $members } 位成员。如需继续，请在同一命令末尾加上 confirm 后重新发送。
domain-confirm-without-shield = 尚未执行任何操作：这会影响 { $guests } 位访客和 { $members } 位成员。如需继续，请在同一命令末尾加上 confirm 后重新发送。
domain-confirm-contested = 尚未执行任何操作。如果你指的是整个域名，请在同一命令末尾加上 confirm 后重新发送。
domain-or-name = 它同时也是昵称。如果你指的是其中之一，请使用代号。

help-title = 显示房间状态和命令
help =
    { $state }

    { $commands }
    用命令回复某条消息，命令就针对该消息的发送者。指定多人时，请在每个昵称前加 @ 符号。
    含空格的昵称请用 "英文双引号" 括起来。
help-counts = 禁言中：{ $timeouts }；受信任：{ $trusted }
help-line = { $syntax } – { $title }
syntax = { $command } { $arguments }
enumeration = { $first }，{ $rest }
usage-person = 昵称
usage-person-reason = 昵称 [原因]
usage-duration = [10m]
usage-reason = [原因]
usage-value = 值
label-person = 昵称或代号
label-messages = 消息，如 17 、 4-90 或 all
label-duration = 时长，如 30s 、 10m 或 2h
label-count = 仅限最近的消息（条数）
label-reason = 原因
label-confirm = 针对域名：即使会影响已提示的常客和成员，也继续执行
more-title = 更多操作
more-label = 操作
adhoc-bad-action = 操作必须是 execute 、 complete 或 cancel 之一。

switch-title =
    { $name ->
        [slow_mode] 设置慢速模式
        [premoderation] 设置先审后发
        [shield] 设置护盾
        [spam_filter] 设置垃圾消息过滤器
        [newcomer_links] 设置新人的链接
       *[other] 设置“{ $title }”
    }
switch-locked = 运营者已锁定此项。{ $state }

warn-title = 私下警告某人
warn-done = 已警告：
kick-title = 将某人踢出房间
kick-done = 已踢出：
target-absent = 未执行任何操作，因为此人不在房间中：

timeout-title = 将某人禁言一段时间
timeout-usage = 昵称 [10m] [原因]
timeout-done = 已禁言 { $duration }：
timeout-of-admin = 不能禁言管理员。请先撤销其管理员身份。
timeout-full = 此房间的禁言数已达上限。请改用封禁，或开启审核队列。
untimeout-title = 解除禁言
untimeout-done = 已解除禁言：

ban-title = 封禁某人
ban-hint = {"   "}!mod ban 昵称 1d 到期自动解除，而 !mod ban *@example.com 针对整个域名
ban-done = 已封禁：
ban-done-for = 已封禁 { $duration }：
ban-of-own-domain = 未执行任何操作：这会把你自己，或与你同级或更高级别的人也移出房间。
ban-full = 此房间的限时封禁数已达上限。
unban-title = 解除封禁
unban-done = 已解除封禁：

banall-title = 在所有关联房间封禁某人，并清除其最近一天的消息
banall-needs-admin = 只有主持人房间的管理员或所有者可以这样做。
banall-begun = 正在所有关联房间封禁：
banall-done = 已在 { $count } 个房间封禁此人。输入 !mod unbanall 加昵称可撤销。
banall-failed = 以下房间不允许此操作：
unbanall-title = 解除此类封禁
unbanall-begun = 正在所有关联房间解除封禁：
unbanall-done = 已在 { $count } 个房间解除封禁。

reports-title = 列出举报
reports-action-label = 留空可查看举报，或输入 "on" 或 "off"
reports-heading =
    { $count ->
        [0] 没有待处理的举报。
       *[other] 待处理的举报：{ $count } 起。请照常处理，或输入 !mod dismiss 加代号。
    }
reports-are-off = 这里已关闭举报。输入 !mod reports on 开启。
dismiss-title = 驳回对某人的举报，并撤销其后果
dismiss-own = 对你的举报必须由其他主持人处理。
dismiss-done = 已驳回对以下用户的举报：
dismiss-not-restored = 其消息仍在队列中等待审核。

purge-title = 撤回某人最近一小时的消息
purge-hint = {"   "}!mod purge 昵称 5 撤回其最近五条，而 !mod purge 昵称 1d 撤回一天内的消息
purge-begun = 正在清除消息：
purge-begun-in-queue = 只清除队列中的消息，因为{ $why }：
purge-done =
    { $failed ->
        [0] 清除完成。撤回消息：{ $retracted } 条；拒绝：{ $rejected } 条。
       *[other] 清除完成。撤回消息：{ $retracted } 条；拒绝：{ $rejected } 条；失败：{ $failed } 条。
    }
purge-impossible = 无法撤回任何消息：{ $why }。
purge-cut-short = 只搜索了房间最近的 { $most } 条消息。
missing-module = 服务器未加载 { $module } 模块
missing-modules = 服务器未加载 { $first } 和 { $second } 模块
missing-occupant-ids = 服务器已将 muc_occupant_id 关闭
missing-archive = 此房间不保存消息存档

trust-title = 信任某人：授予重新加入后仍有效的发言权
trust-done = 已信任：
trust-full = 此房间信任的账号数已达上限。请将其中一些设为成员。
untrust-title = 取消信任
untrust-done = 已取消信任：

who-title = 显示某人在这里的身份和记录
who-heading = 关于：
who-role =
    { $role ->
        [moderator] 在房间中，是主持人。
        [participant] 在房间中。
        [visitor] 在房间中，没有发言权。
       *[none] 不在房间中。
    }
who-affiliation =
    { $affiliation ->
        [owner] 所有者。
        [admin] 管理员。
        [member] 成员。
        [outcast] 已被封禁。
       *[none] 访客。
    }
who-ban-ends = 封禁将在 { $left }后结束。
who-regular = 常客。
who-recent = 新人，刚开始在这里发言。
who-stranger = 新人。
who-trusted = 受信任。
who-voiced = 已被授予发言权。
who-timed-out = 禁言还剩 { $left }。
who-network-timed-out = 其所在网络的禁言还剩 { $left }。
who-network-banned = 其所在网络已被封禁。信任此人只会解除其本人的限制。
who-waiting = 待审消息：{ $count } 条。
who-other-names = 最近用过的其他昵称：
who-record =
    { $count ->
        [0] 日志中没有记录。
       *[other] 日志记录（从新到旧）：
    }

timeouts-title = 列出被禁言的人
timeouts-heading =
    { $count ->
        [0] 没有人被禁言。
       *[other] 禁言中：{ $count }
    }
bans-title = 列出被封禁的人
bans-heading =
    { $count ->
        [0] 没有人被封禁。
       *[other] 已封禁：{ $count }
    }
trusted-title = 列出受信任的人
trusted-heading =
    { $count ->
        [0] 没有受信任的人。
       *[other] 受信任：{ $count }
    }
list-item-with-end = { $name }，还剩 { $left }

log-title = 列出最近的操作
log-usage = [数量]
log-label = 数量
log-bad-count = 请填写要列出的操作条数，如 50。日志保留 100 条。
log-empty = 日志为空。
log-heading = 最近的操作（从新到旧）：
log-heading-with-duration = { $heading } 时长 { $duration }
log-operator = 运营者
log-reporters = 举报者
log-admin-outside = 房间外的管理员
log-named-by-address = 按地址指定的某人
log-accounts = { $count } 个账号

sweep-title = 批量封禁参与刷屏攻击的账号
sweep-label = 留空可查看账号，然后输入 "confirm" 确认，或输入 "spare" 加要排除的对象
sweep-how-to = 输入 !mod sweep 查看账号，再输入 !mod sweep confirm 确认。如需排除一些账号，请先输入 !mod sweep spare 加组号、地址或昵称。
sweep-nothing = 没有需要批量封禁的攻击账号。
sweep-listing = 这波攻击中的账号：{ $count } 个。请查看它们发送的内容：最小的组排在最前，可能是正常用户。
sweep-group = 第 { $number } 组，{ $count } 个账号：
sweep-posted-by = 发送者：
sweep-suspect-with-additions = { $account } 还加上了：{ $words }
sweep-first-suspect = { $account } 最先发送
sweep-nobody-spared = 未排除任何人，问题出在：
sweep-not-shown = 有 { $count } 个账号未显示，留待下次批量封禁。
sweep-question = 输入 !mod sweep confirm 即可封禁所显示的 { $count } 个账号并清除其消息。如需排除一些账号，请先输入 !mod sweep spare 加组号、地址或昵称。
sweep-no-such-group = 未执行任何操作：这波攻击中没有第 { $number } 组。
sweep-spared = 已排除 { $count } 个账号。这波攻击中还剩 { $left } 个。
sweep-left = 这波攻击中还剩 { $count } 个账号。输入 !mod sweep 查看。
sweep-reason = 参与刷屏攻击
sweep-begun = 正在批量封禁 { $count } 个账号。
sweep-done = 批量封禁完成。封禁：{ $banned } 个；失败：{ $failed } 个。撤回消息：{ $retracted } 条；拒绝：{ $rejected } 条。
sweep-done-without-purge = 批量封禁完成。封禁：{ $banned } 个；失败：{ $failed } 个。{ $why }

spam-title = 将某人的消息作为垃圾消息删除，将其禁言，并让过滤器学习
spam-usage = 昵称 [1d] [原因]
spam-done = 因发送垃圾消息已禁言 { $duration }：
spam-lesson = 样本 { $number }：
spam-text-gone = 此人的一条消息，房间中已不再保留。
spam-how-to-forget = 如需撤销，请输入 !mod filter forget 加样本编号，再输入 !mod untimeout 解除禁言。
spam-no-lesson = 过滤器没有学到新内容：此人的消息中，没有足够长且与房间日常聊天不同的文字。
spam-filter-is-off = 这里的垃圾消息过滤器已关闭，没有学习任何内容。输入 !mod filter on 开启。

filter-title = 显示垃圾消息过滤器学到的内容
filter-label = 留空，或输入 "forget" 加样本编号
filter-how-to = 请在 forget 后面写上样本编号，或用 all 表示全部。
filter-shared = 其样本由本服务的所有房间共用。
filter-shared-with-linked = 其样本由关联到同一主持人房间的各房间共用。
filter-learnt = 样本：{ $lessons } 个。用于对比的正常消息：{ $honest } 条。
filter-has-model = 它会将与样本相似的文字以及同类的新文字转入待审。
filter-lacks-model = 它只会将与样本相似的文字转入待审。要识别新文字，需要 10 个样本和 30 条正常消息。
filter-score = 转入待审：{ $held }。判断正确（后被拒绝）：{ $rejected }。误判（后获批准）：{ $accepted }。漏判（后被删除）：{ $missed }。
filter-lesson = 样本 { $number }：{ $ago }前
filter-no-such-lesson = 没有这个样本。输入 !mod filter 查看最新的样本。
filter-forgotten = 已撤销 { $count } 个样本。

allow-title = 允许新人发送某网站的链接
disallow-title = 将新人发送的某网站链接转入待审，即使常客也使用该网站
allowed-title = 列出主持人允许或禁止的网站
allowed-heading = 主持人已设定的网站：{ $count } 个。其他网站在三位常客或成员发过其链接后放行。
usage-site = 网站
label-sites = 网站，如 example.org
site-malformed = 请指定一个 example.org 这样的网站。
site-allowed = { $site } 已允许
site-accepted = { $site } 曾出现在已批准的消息中
site-disallowed = { $site } 已禁止
sites-full = 此房间设定的网站数已达上限。
sites-unused = 这要在执行 !mod links familiar 之后才生效。

block-title = 屏蔽词语、短语或网站
block-hint = {"   "}!mod block tea*, green tea, pots.example, /t.a/ 会屏蔽四项，而 !mod block !teacher 会添加例外
block-done = 已添加屏蔽词：{ $count } 项
block-unchanged = 列表中已有此项。
unblock-title = 从该列表中移除条目
unblock-done = 已移除屏蔽词：{ $count } 项
unblock-unchanged = 房间的列表中没有此项。输入 !mod blocked 查看列表。
blocked-title = 列出屏蔽词
blocked-usage = [部分文字]
blocked-label = 只列出包含此内容的项
blocked-heading =
    { $global ->
        [0] 屏蔽词（从新到旧）：{ $count } 项
       *[other] 屏蔽词（从新到旧）：{ $count } 项。运营者另设有 { $global } 项，适用于所有房间。
    }
blocked-in-moderators-room = 主持人房间的屏蔽词同样生效。
usage-words = 词语
label-words = 词语、短语或网站，每行一项
words-missing = 请指定一个词，或用逗号分隔的多个词。

held-title = 列出待审消息，或显示其中一条
held-usage = [ID]
held-label = 留空显示全部，或输入 ID
accept-title = 发布待审消息
reject-title = 丢弃待审消息
decide-usage = ID [原因]
