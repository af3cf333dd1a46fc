package io.cardopt.internal.cli;

import io.cardopt.internal.io.mandate.Setting;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of the rules and the objective, one for each {@link Setting}. They keep their values as text. */
final class SettingFlags {
    private SettingFlags() {}

    static CommandSpec all() {
        CommandSpec flags = CommandSpec.create();
        for (Setting setting : Setting.values()) {
            flags.addOption(flag(setting));
        }
        return flags;
    }

    private static OptionSpec flag(Setting setting) {
        // To picocli a description is a format.
        OptionSpec.Builder flag =
                OptionSpec.builder(setting.flag()).description(setting.help().replace("%", "%%"));
        if (setting.isSwitch()) {
            return flag.type(boolean.class).initialValue(false).build();
        }
        flag.paramLabel(setting.label()).arity("1");
        return (setting.isRepeatable() ? flag.type(List.class).auxiliaryTypes(String.class) : flag.type(String.class))
                .build();
    }

    /** Returns the values that were given, as they were written. */
    static List<String> texts(CommandSpec flags, Setting setting) {
        OptionSpec flag = flags.findOption(setting.flag());
        return setting.isSwitch()
                ? List.of(String.valueOf(flag.<Boolean>getValue()))
                : List.copyOf(flag.originalStringValues());
    }
}
